// The job 'api-test' builds an image, and publishes it where it can be tested.
uforgeCreateTemplate name: 'api', version: '1.0', os: 'CentOS', osVersion: '7'
uforgeAddPackages packages: ['nginx']
uforgeGenerateImage format: 'Amazon AWS', diskSize: '10GB', reuse: true
uforgePublishImage account: 'demo-aws', settings: [region: 'eu-west-2'], reuse: true

node {
    sh './smoke-test "$UFORGE_CLOUD_ID"'
}
