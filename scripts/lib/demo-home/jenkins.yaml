jenkins:
  numExecutors: 2
  quietPeriod: 0
appearance:
  themeManager:
    theme: darkSystem
unclassified:
  location:
    url: ${DEMO_URL}
