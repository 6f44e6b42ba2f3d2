// The job 'platform' builds what all applications share, tests it, and then has them rebuilt on it.
// Other builds go on using the last platform that passed, until this one has passed too.
uforgeCreateTemplate name: 'platform', version: '1.0', os: 'CentOS', osVersion: '7'
uforgeAddPackages packages: ['git', 'jq']
uforgeGenerateImage format: 'Amazon AWS', diskSize: '10GB', reuse: true
uforgePublishImage account: 'demo-aws', settings: [region: 'eu-west-2'], reuse: true

uforgeWithInstance {
    node {
        sh './smoke-test "$UFORGE_INSTANCE_HOST"'
    }
}

build job: 'portal'
