// Patches what the job 'portal' last built, without its sources. A night without updates pays for nothing.
pipeline {
    agent none
    triggers { cron 'H 3 * * *' }
    stages {
        stage('Patch') {
            steps {
                uforgeCreateTemplate name: 'portal', version: '1.0', base: 'platform', baseVersion: '1.0',
                    ifExists: 'keep', updateTo: 'available'
                uforgeGenerateImage format: 'Amazon AWS', diskSize: '10GB', reuse: true
                uforgePublishImage account: 'demo-aws', settings: [region: 'eu-west-1'], reuse: true
            }
        }
    }
}
