# Tests the exercises, grades submissions/ if it is there, and keeps the reports and the students' copy.
course:
  image: rust:1.95
  script:
    - sh ci/install-nerode.sh
    - .nerode/bin/nerode test
    - .nerode/bin/nerode publish --out public
    - if [ -d submissions ]; then .nerode/bin/nerode grade --reports json,csv,xlsx,html,junit; fi
  artifacts:
    when: always
    paths: [public, reports]
    reports:
      junit: reports/junit.xml
