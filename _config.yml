title: Getriebe
author: The Getriebe authors
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [".*", _build, "**.ipynb_checkpoints", getriebe, tests]
bibtex_bibfiles: [book/references.bib]

execute:
  execute_notebooks: force
  timeout: 600
  stderr_output: error

html:
  home_page_in_navbar: true
  favicon: book/_static/favicon.svg

parse:
  myst_enable_extensions: [colon_fence, dollarmath, amsmath, deflist]

sphinx:
  recursive_update: true
  extra_extensions: [sphinx-mathjax-offline, sphinx.ext.autodoc, sphinx.ext.napoleon]
  local_extensions:
    handbook: book/_tools
    references: book/_tools
    edition: book/_tools
    catalogue: book/_tools
    downloads: book/_tools
  config:
    html_static_path: [book/_static]
    html_css_files: [book.css]
    html_search_scorer: book/_tools/scorer.js
    myst_heading_anchors: 3
    html_context: {default_mode: auto}
    default_role: literal
    autodoc_member_order: bysource
    autodoc_typehints: none
    napoleon_google_docstring: false
    napoleon_use_ivar: true
    napoleon_use_rtype: false
    toc_object_entries_show_parents: hide
    nb_code_prompt_show: Show the solution
    nb_code_prompt_hide: Hide the solution
    nb_execution_show_tb: true
    nb_merge_streams: true
    # A live model's HTML stands in for its widget, so no widget script is needed.
    nb_ipywidgets_js: {}
    nb_mime_priority_overrides: [[html, application/vnd.jupyter.widget-view+json, null]]
    html_theme_options:
      back_to_top_button: false # it would lie over a model's controls
      navbar_persistent: [] # else there are two search boxes
