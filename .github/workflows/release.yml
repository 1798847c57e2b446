name: Release
on:
  push:
    tags: ['v*']
permissions:
  contents: write
jobs:
  hxctl:
    strategy:
      matrix:
        include:
          - { runner: windows-latest, runtime: win-x64, file: hxctl-windows.exe }
          - { runner: macos-latest, runtime: osx-arm64, file: hxctl-macos.tar.gz }
          - { runner: macos-latest, runtime: osx-x64, file: hxctl-macos-intel.tar.gz }
          - { runner: ubuntu-latest, runtime: linux-x64, file: hxctl-linux.tar.gz }
          - { runner: ubuntu-latest, runtime: linux-arm64, file: hxctl-raspberry-pi.tar.gz }
          - { runner: ubuntu-latest, runtime: linux-arm, file: hxctl-raspberry-pi-32-bit.tar.gz }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 20
    defaults:
      run:
        shell: bash
    env:
      FILE: ${{ matrix.file }}
      RUNTIME: ${{ matrix.runtime }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: dotnet publish monitor/HxController.Monitor -c Release -r "$RUNTIME" -p:Standalone=true -o out
      # A download loses the permission to run, and an archive of the one file keeps it.
      - run: if [[ $FILE == *.exe ]]; then mv out/hxctl.exe "$FILE"; else tar -czf "$FILE" -C out hxctl; fi
      # Several jobs may try to make the release at once.
      - run: |
          gh release create "$GITHUB_REF_NAME" --verify-tag --notes 'See CHANGELOG.md.' || gh release view "$GITHUB_REF_NAME"
          gh release upload "$GITHUB_REF_NAME" "$FILE" --clobber
        env:
          GH_TOKEN: ${{ github.token }}
