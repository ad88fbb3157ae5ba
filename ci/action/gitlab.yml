# Include this, extend .clipcheck, and set CLIPCHECK_URL to a git URL of clipcheck. With
# CLIPCHECK_PACKAGE, the file or URL of its tarball, nothing is built; without, it is built once.
.clipcheck:
  image: debian:12
  variables:
    CLIPCHECK_ARGUMENTS: --project clipcheck.json
    # What the clipper needs to run. The image has no interpreter.
    CLIPCHECK_PACKAGES: python3
    CLIPCHECK_CACHE: .clipcheck-cache
  cache: {key: clipcheck, paths: [.clipcheck-cache], when: always}
  script:
    - command -v git || { apt-get update -qq && apt-get install -y -qq git ca-certificates; }
    - git clone --depth 1 "$CLIPCHECK_URL" .clipcheck
    # A later job gets the artifacts of all parallel jobs in one tree, so each has its own folder.
    - export CLIPCHECK_REPORTS="${CLIPCHECK_REPORTS:-clipcheck-reports}${CI_NODE_INDEX:+/shard-$CI_NODE_INDEX}"
    - .clipcheck/ci/scripts/gate
  artifacts:
    when: always
    paths: [clipcheck-reports]
    reports:
      junit: [clipcheck-reports/junit.xml, clipcheck-reports/shard-*/junit.xml]

# To share a run among machines, extend these two in place of that. The merge gives the verdict.
.clipcheck-shards:
  extends: .clipcheck
  parallel: 4
  variables:
    CLIPCHECK_ARGUMENTS: --project clipcheck.json --shard $CI_NODE_INDEX/$CI_NODE_TOTAL
  allow_failure: {exit_codes: [1, 2]}
  artifacts: {reports: null}

.clipcheck-merge:
  extends: .clipcheck
  stage: .post
  when: always
  variables:
    CLIPCHECK_COMMAND: merge
    CLIPCHECK_PACKAGES: ""
  artifacts:
    reports: {junit: clipcheck-reports/junit.xml}
