// Goes back to the image of an earlier build of the job 'release', if that image still passes its test.
properties([parameters([string(name: 'RELEASE', description: "The number of a build of 'release'")])])
if (!params.RELEASE) {
    error 'Give the number of the release to go back to.'
}
uforgeFindImage job: 'release', build: params.RELEASE
def release = uforgePublishImage account: 'demo-aws', settings: [region: 'us-east-1'], reuse: true

uforgeWithInstance {
    node {
        sh './smoke-test "$UFORGE_INSTANCE_HOST"'
    }
}
echo "Rolled back to ${release.cloudId}"
