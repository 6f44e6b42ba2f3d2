// Builds a hammr template file. The variables fill its placeholders, such as ${VERSION}.
// A run that changes nothing pays for nothing, and a run after a failure does only what is missing.
// Once a run has passed, 'replace' deletes the unpublished templates of earlier runs.
pipeline {
    agent any
    stages {
        stage('Images') {
            steps {
                uforgeBuild file: 'examples/hammr/proxy.yml',
                    variables: [VERSION: '2.4', PRIMARY_REGION: 'eu-west-1'],
                    ifExists: 'replace',
                    reuse: true
                echo "Published as ${env.UFORGE_CLOUD_ID}"
            }
        }
    }
}
