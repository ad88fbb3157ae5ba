# Include this, extend .clipcheck, and set CLIPCHECK_URL to a git URL of clipcheck.
.clipcheck:
  image: debian:12
  variables:
    CLIPCHECK_ARGUMENTS: --project clipcheck.json
  script:
    - command -v git || { apt-get update -qq && apt-get install -y -qq git ca-certificates; }
    - git clone --depth 1 "$CLIPCHECK_URL" .clipcheck
    - .clipcheck/ci/scripts/gate
  artifacts:
    when: always
    paths: [clipcheck-reports]
    reports:
      junit: clipcheck-reports/junit.xml
