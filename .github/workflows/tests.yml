name: Tests

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  tests:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        python: ["3.11", "3.13"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      # The frozen samples are compared byte for byte.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4

      # The preview's tests drive the Chrome that each runner has, and look for it on the PATH.
      - name: Pango and poppler on Linux
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 poppler-utils
      - name: Pango and poppler on macOS
        if: runner.os == 'macOS'
        run: |
          brew install pango poppler
          mkdir "$RUNNER_TEMP/bin"
          printf '#!/bin/sh\nexec "%s" "$@"\n' \
            "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome" > "$RUNNER_TEMP/bin/chrome"
          chmod +x "$RUNNER_TEMP/bin/chrome"
          echo "$RUNNER_TEMP/bin" >> "$GITHUB_PATH"
      - name: Pango and poppler on Windows
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          C:\msys64\usr\bin\bash -lc 'pacman -Sy --noconfirm --needed mingw-w64-ucrt-x86_64-pango mingw-w64-ucrt-x86_64-poppler'
          if ($LASTEXITCODE) { exit $LASTEXITCODE }
          Add-Content $env:GITHUB_ENV 'WEASYPRINT_DLL_DIRECTORIES=C:\msys64\ucrt64\bin'
          Add-Content $env:GITHUB_PATH 'C:\msys64\ucrt64\bin', 'C:\Program Files\Google\Chrome\Application'

      # After MSYS2, so that this Python comes first on the PATH.
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - run: python -m pip install -e ".[test]"

      - name: Tests on Linux
        if: runner.os == 'Linux'
        run: python -m pytest -n auto
      # macOS drops DYLD_ variables on the way through a shell, so it is set here.
      - name: Tests on macOS
        if: runner.os == 'macOS'
        run: DYLD_FALLBACK_LIBRARY_PATH="$(brew --prefix)/lib" python -m pytest -n auto
      # With CI=true a skipped test fails, and Windows has no fork. Git Bash would put a
      # pdftotext that is not poppler's first on the PATH.
      - name: Tests on Windows
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $env:CI = 'false'
          python -m pytest -n auto -rs
