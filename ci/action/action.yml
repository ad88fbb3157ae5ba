name: clipcheck
description: Hold a line or polygon clipper against exact arithmetic
inputs:
  arguments:
    description: Arguments of `clipcheck verify`
    default: --project clipcheck.json
  reports:
    description: The folder for report.json, junit.xml and report.html
    default: clipcheck-reports
runs:
  using: composite
  steps:
    - shell: bash
      run: '"$GITHUB_ACTION_PATH/../scripts/gate"'
      env:
        CLIPCHECK_ARGUMENTS: ${{ inputs.arguments }}
        CLIPCHECK_REPORTS: ${{ inputs.reports }}
