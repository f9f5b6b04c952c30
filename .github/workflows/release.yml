# Tests on the three systems and builds the packages. A tag such as v0.1.0 also drafts a release.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  RUSTUP_TOOLCHAIN: "1.95"

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile default
      - if: runner.os == 'Linux'
        run: .ci/run
      # With CI set, the tests that need the nbc assembler would fail instead of being skipped.
      - if: runner.os != 'Linux'
        run: env -u CI cargo test --locked

  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          # The oldest Ubuntu, since the programs need the glibc that they were built with.
          - { system: linux, os: ubuntu-22.04 }
          - { system: windows, os: ubuntu-24.04 }
          - { system: macos, os: macos-latest }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: packaging/build ${{ matrix.system }}
      - if: matrix.system == 'linux'
        run: packaging/test-deb
      - if: matrix.system == 'macos'
        run: |
          ditto -x -k target/dist/*.zip "$RUNNER_TEMP"
          "$RUNNER_TEMP/PILS Studio.app/Contents/MacOS/pils" run explorer
          "$RUNNER_TEMP/PILS Studio.app/Contents/MacOS/pils-studio" --version
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.system }}
          path: target/dist/pils-studio*

  install-on-windows:
    needs: package
    runs-on: windows-latest
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: windows
      - shell: pwsh
        run: |
          $msi = (Get-Item *.msi).FullName
          if ((Start-Process msiexec "/i `"$msi`" /qn" -Wait -PassThru).ExitCode) { throw "not installed" }
          & "$env:ProgramFiles\PILS Studio\pils.exe" run explorer
          if ($LASTEXITCODE) { throw "pils plays no game" }
          Start-Process "$env:ProgramFiles\PILS Studio\pils-studio.exe"
          Start-Sleep 30
          $window = Get-Process pils-studio | Where-Object MainWindowTitle -Like "?*PILS Studio"
          if (-not $window) { throw "no window" }
          $window | Stop-Process
          if ((Start-Process msiexec "/x `"$msi`" /qn" -Wait -PassThru).ExitCode) { throw "not removed" }

  release:
    if: github.ref_type == 'tag'
    needs: [test, package, install-on-windows]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          sha256sum pils-studio* >SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --draft --notes "Nothing is signed." pils-studio* SHA256SUMS
