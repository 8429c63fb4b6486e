name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    container: debian:12
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - run: ./run test

  kitware:
    if: github.ref_type == 'tag'
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        paraview: ["6.0.1", "6.1.1", "6.2.0"]
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - run: ./run kitware --try ${{ matrix.paraview }}
      - uses: actions/upload-artifact@v4
        with:
          name: paraview-${{ matrix.paraview }}
          path: build/kitware/*.tar.gz
          if-no-files-found: error

  release:
    needs: [test, kitware]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/download-artifact@v4
        with:
          path: build/kitware
          merge-multiple: true
      - run: scripts/publish.sh "$GITHUB_REF_NAME" build/kitware/*.tar.gz
        env:
          GH_TOKEN: ${{ github.token }}
