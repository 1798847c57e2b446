name: Firmware
on: [push, pull_request]
permissions:
  contents: read
jobs:
  esp32:
    # nanoFramework's build components install on Windows only, and into no Visual Studio later than 2022.
    runs-on: windows-2022
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: nanoframework/nanobuild@v1
        with:
          gitHubAuth: ${{ secrets.GITHUB_TOKEN }}
      - uses: microsoft/setup-msbuild@v2
      - uses: nuget/setup-nuget@v2
      - run: nuget restore firmware/HxController.Esp32/HxController.Esp32.sln
      - run: msbuild firmware/HxController.Esp32/HxController.Esp32.sln -p:Configuration=Release
      - uses: actions/upload-artifact@v4
        with:
          name: HxController.Esp32
          path: firmware/HxController.Esp32/bin/Release/HxController.Esp32.bin
          if-no-files-found: error
