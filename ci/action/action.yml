name: clipcheck
description: Hold a line or polygon clipper against exact arithmetic
inputs:
  command:
    description: verify, or merge to join shard-*/report.json in the folder of reports
    default: verify
  packages:
    description: Debian packages that the clipper needs, with spaces between
    default: ""
  arguments:
    description: Arguments of the command
    default: --project clipcheck.json
  reports:
    description: The folder for report.json, junit.xml and report.html
    default: clipcheck-reports
  package:
    description: The file or URL of clipcheck's tarball or zip. Without it, clipcheck is built once, and cached
    default: ""
runs:
  using: composite
  steps:
    - id: source
      if: inputs.package == ''
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH/../.."
        # The copy of this action that is in a package has no source to build.
        [ -f CMakeLists.txt ] || exit 0
        sum=$({ echo "$PACKAGES"; find CMakeLists.txt ci corpus impls oracle properties -type f -print0 | sort -z | xargs -0 cat; } | cksum)
        echo "key=clipcheck-$RUNNER_OS-$RUNNER_ARCH-${sum// /-}" >>"$GITHUB_OUTPUT"
      env:
        PACKAGES: ${{ inputs.packages }}
    - if: steps.source.outputs.key != ''
      uses: actions/cache/restore@v4
      with:
        path: ${{ runner.temp }}/clipcheck
        key: ${{ steps.source.outputs.key }}
    - id: gate
      shell: bash
      run: '"$GITHUB_ACTION_PATH/../scripts/gate"'
      env:
        CLIPCHECK_COMMAND: ${{ inputs.command }}
        CLIPCHECK_PACKAGES: ${{ inputs.packages }}
        CLIPCHECK_ARGUMENTS: ${{ inputs.arguments }}
        CLIPCHECK_REPORTS: ${{ inputs.reports }}
        CLIPCHECK_PACKAGE: ${{ inputs.package }}
        CLIPCHECK_CACHE: ${{ runner.temp }}/clipcheck
    # A run that finds a fault keeps its build too. A build that fails is not kept.
    - if: always() && steps.source.outputs.key != '' && steps.gate.outputs.cache-filled == 'true'
      uses: actions/cache/save@v4
      with:
        path: ${{ runner.temp }}/clipcheck
        key: ${{ steps.source.outputs.key }}
