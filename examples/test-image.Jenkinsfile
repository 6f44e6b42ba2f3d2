// The job 'api-test' builds an image, publishes it to a test region, and tests a machine that it starts there.
uforgeCreateTemplate name: 'api', version: '1.0', os: 'CentOS', osVersion: '7'
uforgeAddPackages packages: ['nginx']
uforgeGenerateImage format: 'Amazon AWS', diskSize: '10GB', reuse: true
uforgePublishImage account: 'demo-aws', settings: [region: 'eu-west-2'], reuse: true

uforgeWithInstance {
    node {
        sh './smoke-test "$UFORGE_INSTANCE_HOST"'
    }
}
