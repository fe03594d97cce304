# A tag such as v0.1.0 becomes a release. The executables are not archived, so that a course's
# pipeline can fetch one by its address.
name: Release
on:
  push:
    tags: ["v*"]
permissions:
  contents: read
defaults:
  run:
    shell: bash
jobs:
  build:
    strategy:
      matrix:
        include:
          - { os: ubuntu-latest, target: x86_64-unknown-linux-musl }
          - { os: macos-latest, target: aarch64-apple-darwin }
          - { os: macos-latest, target: x86_64-apple-darwin, cross: true }
          - { os: windows-latest, target: x86_64-pc-windows-msvc, suffix: .exe }
    runs-on: ${{ matrix.os }}
    env:
      TARGET: ${{ matrix.target }}
      SUFFIX: ${{ matrix.suffix }}
      # Without it, Windows asks for the Visual C++ runtime. musl is static already.
      CARGO_TARGET_X86_64_PC_WINDOWS_MSVC_RUSTFLAGS: -C target-feature=+crt-static
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install 1.95 --profile minimal --target "$TARGET" && rustup default 1.95
      - if: runner.os == 'Linux'
        run: sudo apt-get update -qq && sudo apt-get install -qq musl-tools
      - name: Build
        run: |
          cargo build --release --locked -p nerode --target "$TARGET"
          mkdir dist
          cp "target/$TARGET/release/nerode$SUFFIX" "dist/nerode-$TARGET$SUFFIX"
      - name: Check the version, and test the sample course
        if: ${{ !matrix.cross }}
        run: |
          test "$("dist/nerode-$TARGET$SUFFIX" --version)" = "nerode ${GITHUB_REF_NAME#v}"
          "dist/nerode-$TARGET$SUFFIX" test --strict --quiet
      - name: Add the licences, the manual and the completions
        if: runner.os == 'Linux'
        run: |
          cp LICENSE-* NOTICE dist
          cd dist
          "./nerode-$TARGET" man > nerode.1
          for shell in bash:bash zsh:zsh fish:fish elvish:elv powershell:ps1; do
            "./nerode-$TARGET" completions "${shell%:*}" > "nerode.${shell#*:}"
          done
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: dist
  release:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: dist
          merge-multiple: true
      - run: cd dist && sha256sum -- * > SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" dist/* --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
