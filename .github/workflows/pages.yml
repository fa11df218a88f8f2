# Publishes the handbook. In the repository's settings, set Pages to deploy from GitHub Actions.
name: Publish the handbook

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read
  pages: write
  id-token: write

concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
          cache: pip
      # nbval: nothing is published that differs from the stored outputs.
      - run: make test-book
      - id: pages
        uses: actions/configure-pages@v6
      - run: make book
        env:
          GETRIEBE_URL: ${{ steps.pages.outputs.base_url }}
          GETRIEBE_REPOSITORY: ${{ github.server_url }}/${{ github.repository }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: _build/html
      - id: deployment
        uses: actions/deploy-pages@v5
