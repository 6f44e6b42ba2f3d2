# One file for every build: the job gives the values of VERSION and PRIMARY_REGION.
# The builders differ only in where they publish, so they share one generation.
stack:
  name: proxy
  version: "${VERSION}"
  description: Proxy ${VERSION}
  os:
    name: CentOS
    version: "7"
    arch: x86_64
    profile: Minimal
    pkgs:
      - name: nginx
  installation:
    diskSize: 10240
    keyboard: us
    timezone: Atlantic/Reykjavik
    firewall: false
    # Keep root's password out of the file: rootPasswordCredentialsId sets it.
    rootUser:
      setPassword: true
      disablePasswordLogin: true

builders:
  - type: Amazon AWS
    account:
      name: demo-aws
    region: ${PRIMARY_REGION}
  - type: Amazon AWS
    account:
      name: demo-aws
    region: us-east-1
