// How the site's search ranks its results. The weights are Sphinx's own, but a section that
// explains a term comes before the glossary's short entry for it.
var Scorer = {
  score: ([page, , , , score]) => (page === "book/glossary" ? Math.min(score, 6) : score),
  objNameMatch: 11,
  objPartialMatch: 6,
  objPrio: { 0: 15, 1: 5, 2: -5 },
  objPrioDefault: 0,
  title: 15,
  partialTitle: 7,
  term: 5,
  partialTerm: 2,
};
