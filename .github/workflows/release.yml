# Builds and tests the wheels that pyproject.toml's [tool.cibuildwheel] describes, and builds the
# plug-in. A tag such as v1.0.0 also attaches them to a draft release.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  wheels:
    strategy:
      fail-fast: false
      matrix:
        # Each processor builds its own, so that every wheel can be tested.
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-15, macos-15-intel, windows-2025]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: python -m pip install "cibuildwheel>=3.2,<4"
      - run: python -m cibuildwheel --output-dir dist
      - uses: actions/upload-artifact@v4
        with:
          name: wheels-${{ matrix.os }}
          path: dist/*.whl
          if-no-files-found: error

  plugin:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-15, windows-2025]
        include:
          # A plug-in loads only where the C library is as new as the one that it was built with.
          - os: ubuntu-24.04
            container: ubuntu:22.04
    runs-on: ${{ matrix.os }}
    container: ${{ matrix.container }}
    defaults:
      run:
        shell: bash
    steps:
      - if: runner.os == 'Linux'
        run: |
          apt-get update
          DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends ca-certificates \
            cmake g++ git make pkg-config libgl-dev libx11-dev libxext-dev libxcb1-dev
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - run: |
          cmake -S cpp/plugin -B build -DCMAKE_BUILD_TYPE=Release '-DCMAKE_OSX_ARCHITECTURES=arm64;x86_64'
          cmake --build build --config Release --parallel 3
      - if: runner.os == 'macOS'
        run: |
          sh .ci/sign-plugin build/bin/mimikopi*.{vst3,clap,lv2,component}
          mkdir -p ~/Library/Audio/Plug-Ins/Components
          cp -R build/bin/*.component ~/Library/Audio/Plug-Ins/Components
          killall -9 AudioComponentRegistrar || true # it looks for new ones when it starts
          auval -v aufx Mmkp Mimi
          auval -v aufx Mmk1 Mimi
      - if: runner.os == 'Windows'
        run: |
          find build/bin -type f \( -name '*.vst3' -o -name '*.clap' -o -name '*.dll' \) >libraries
          test -s libraries
          test -z "$(xargs grep -aiE -l '(msvcp|vcruntime)140' <libraries)" # the runtime is static
      - run: |
          cp LICENSE docs/third-party-notices.md build/bin
          mkdir build/bin/dpf-notices
          (cd build/_deps/dpf-src && git ls-files --recurse-submodules '*LICENS*' '*COPYING*' |
            tar -cf - -T -) | tar -xf - -C build/bin/dpf-notices
          mkdir dist
          cd build/bin && cmake -E tar cf "../../dist/mimikopi-plugin-$RUNNER_OS.zip" --format=zip .
      - uses: actions/upload-artifact@v4
        with:
          name: plugin-${{ matrix.os }}
          path: dist/*.zip
          if-no-files-found: error

  sdist:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - run: pipx run build --sdist
      - uses: actions/upload-artifact@v4
        with:
          name: sdist
          path: dist/*.tar.gz
          if-no-files-found: error

  release:
    if: github.ref_type == 'tag'
    needs: [wheels, plugin, sdist]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
