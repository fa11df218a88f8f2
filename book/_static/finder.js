// Filters the finder's cards. Each holds its features as data attributes, named as the filters are.
(() => {
  const form = /** @type {HTMLFormElement} */ (document.querySelector(".getriebe-finder"));
  const cards = [
    .../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(
      ".getriebe-finder + ul > li",
    )),
  ];
  const status = /** @type {Element} */ (form.querySelector("[role=status]"));

  function filter() {
    const wanted = [...new FormData(form)].filter(([, value]) => value);
    for (const card of cards) {
      card.hidden = !wanted.every(([name, value]) =>
        card.dataset[name]?.split("|").includes(`${value}`)
      );
    }
    const found = cards.filter((card) => !card.hidden).length;
    status.textContent = found
      ? `${found} of ${cards.length} mechanisms`
      : "No mechanism of the book has all of these. Set a filter to “any”.";
  }

  form.hidden = false;
  form.addEventListener("change", filter);
  // Going back to the page restores the filters.
  addEventListener("pageshow", filter);
  filter();
})();
