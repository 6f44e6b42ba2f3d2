# The least that gives an image which boots without asking anything.
stack:
  name: base
  version: "1.0"
  os:
    name: CentOS
    version: "7"
    arch: x86_64
    profile: Minimal
  installation:
    keyboard: us
    timezone: Atlantic/Reykjavik
    firewall: false
    # Keep root's password out of the file: rootPasswordCredentialsId sets it.
    rootUser:
      setPassword: true
      disablePasswordLogin: true

builders:
  - type: VirtualBox
    hardwareSettings:
      memory: 1024
