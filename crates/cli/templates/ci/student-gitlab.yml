# Checks the answers in this repository. The results are in the log and in the pipeline's Tests tab.
check:
  image: rust:1.95
  script:
    - sh ci/install-nerode.sh
    - .nerode/bin/nerode check --all --format junit > .nerode/junit.xml || true
    - .nerode/bin/nerode check --all
  artifacts:
    when: always
    reports:
      junit: .nerode/junit.xml
