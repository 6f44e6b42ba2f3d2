// The release job publishes the very image that last passed 'api-test', once someone approves it.
def image = uforgeFindImage job: 'api-test'
input "Release image ${image.imageId}, which was tested as ${image.cloudId}?"
def release = uforgePublishImage account: 'demo-aws', settings: [region: 'us-east-1'], reuse: true
echo "Released as ${release.cloudId}"
