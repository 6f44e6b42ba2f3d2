# One template, generated in three formats at the same time; two of the images are published.
# Sources are relative to the working directory, so build it from this folder.
stack:
  name: web-server
  version: "1.10"
  description: nginx with a static site
  os:
    name: CentOS
    version: "7"
    arch: x86_64
    profile: Minimal
    pkgs:
      - name: nginx
  installation:
    diskSize: 8192
    swapSize: 512
    keyboard: us
    timezone: Atlantic/Reykjavik
    firewall: false
    # Keep root's password out of the file: rootPasswordCredentialsId sets it.
    rootUser:
      setPassword: true
      disablePasswordLogin: true
    users:
      - name: deploy
        fullName: Deployment user
        homeDir: /home/deploy
        shell: /bin/bash
  bundles:
    - name: site
      version: "1.10"
      destination: /srv
      files:
        - name: site
          source: site
          files: []
  config:
    - name: start-nginx.sh
      source: scripts/start-nginx.sh
      type: bootscript
      frequency: firstboot
      order: 1

builders:
  - type: VirtualBox
    hardwareSettings:
      memory: 2048
  - type: OpenStack QCOW2
    account:
      name: demo-openstack
    displayName: web-server
    keystoneDomain: default
    keystoneProject: web
  - type: Amazon AWS
    installation:
      diskSize: 10240
    account:
      name: demo-aws
    region: eu-west-1
