name: systems
on: [push, pull_request]
permissions: {contents: read}
jobs:
  debian:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - run: apt-get update -qq && apt-get install -y -qq git ca-certificates
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$PWD" && ci/scripts/test

  system:
    strategy:
      fail-fast: false
      matrix:
        include:
          - {os: ubuntu-latest, preset: vcpkg}
          - {os: macos-latest, preset: vcpkg}
          - {os: windows-latest, preset: msvc}
    runs-on: ${{ matrix.os }}
    defaults: {run: {shell: bash}}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with: {python-version: "3.12"}
      # The baseline in vcpkg.json needs vcpkg's history, which the runner's own copy may lack.
      - name: Install vcpkg
        run: |
          folder=$RUNNER_TEMP/vcpkg
          git clone https://github.com/microsoft/vcpkg "$folder" && "$folder/bootstrap-vcpkg.sh"
          echo "VCPKG_ROOT=$folder" >>"$GITHUB_ENV"
      - run: cmake --preset ${{ matrix.preset }} -DCLIPCHECK_SYSTEM_TESTS=ON
      - run: cmake --build --preset ${{ matrix.preset }} --parallel
      - run: ctest --test-dir build -C Release --output-on-failure --no-tests=error
      - run: python ci/tests/system/results.py results "$PWD/build/clipcheck"
      - run: cpack --config build/CPackConfig.cmake -C Release -G ${{ runner.os == 'Windows' && 'ZIP' || 'TGZ' }} -B packages
      - uses: actions/upload-artifact@v4
        with: {name: "results-${{ matrix.os }}", path: results}
      - uses: actions/upload-artifact@v4
        with: {name: "package-${{ matrix.os }}", path: packages/clipcheck-*}

  same-results:
    needs: system
    runs-on: ubuntu-latest
    steps:
      - uses: actions/download-artifact@v4
        with: {pattern: results-*}
      - run: diff -r results-ubuntu-latest results-macos-latest && diff -r results-ubuntu-latest results-windows-latest
