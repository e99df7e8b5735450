name: Test, and publish the playground

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  # Only here are all the browsers, compilers and checkers installed, so that no test is skipped for want of one.
  debian:
    runs-on: ubuntu-latest
    container: node:22-bookworm
    steps:
      - uses: actions/checkout@v7
      - uses: mamba-org/setup-micromamba@v2
      - run: .ci/run
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist

  other-systems:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, tests: "" }
          - { os: macos-latest, tests: "" }
          - { os: windows-latest, tests: --test-name-pattern=native.and.WASM tests/node/wasm.test.mjs }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - uses: mamba-org/setup-micromamba@v2
      - run: node scripts/main.mjs test ${{ matrix.tests }}

  publish:
    if: github.event_name != 'pull_request'
    needs: debian
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
