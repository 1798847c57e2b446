name: Firmware
on: [push, pull_request]
permissions:
  contents: read
env:
  IMAGE: firmware/HxController.Esp32/bin/Release/HxController.Esp32.bin
jobs:
  esp32:
    # nanoFramework's build components install on Windows only, and into no Visual Studio later than 2022.
    runs-on: windows-2022
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: nanoframework/nanobuild@32ea197dca00264ea8cb5ee84ecf36e907533783
        with:
          gitHubAuth: ${{ secrets.GITHUB_TOKEN }}
          # Any text, its default 'false' included, is read as true, and brings the version 2 preview tools.
          usePreview: ''
      - uses: microsoft/setup-msbuild@v2
      - uses: nuget/setup-nuget@v2
      - run: nuget restore firmware/HxController.Esp32/HxController.Esp32.sln
      - run: msbuild firmware/HxController.Esp32/HxController.Esp32.sln -p:Configuration=Release
      - name: Check that a version 1 runtime will load the image
        shell: bash
        run: .ci/check-image "$IMAGE"
      - uses: actions/upload-artifact@v4
        with:
          name: HxController.Esp32
          path: ${{ env.IMAGE }}
          if-no-files-found: error
  release:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: esp32
    runs-on: ubuntu-latest
    timeout-minutes: 5
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
      TAG: ${{ github.ref_name }}
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: HxController.Esp32
      - run: sha256sum HxController.Esp32.bin > HxController.Esp32.bin.sha256
      - run: gh release create "$TAG" --verify-tag --notes 'See CHANGELOG.md.' || gh release view "$TAG"
      - run: gh release upload "$TAG" HxController.Esp32.bin HxController.Esp32.bin.sha256 --clobber
