// Runs every night, but generates and publishes only when one of its packages has a security update.
// On a system that publishes no errata, such as CentOS, any update counts as one.
pipeline {
    agent none
    triggers { cron 'H 2 * * *' }
    stages {
        stage('Image') {
            steps {
                uforgeCreateTemplate name: 'gateway', version: '1.0', os: 'CentOS', osVersion: '7', updateTo: 'security'
                uforgeAddPackages packages: ['nginx']
                uforgeGenerateImage format: 'Amazon AWS', diskSize: '10GB', reuse: true
            }
        }
        stage('Scan') {
            agent any
            steps {
                uforgeWriteSbom path: 'sbom.cdx.json'
                sh 'trivy sbom --exit-code 1 --severity CRITICAL sbom.cdx.json'
            }
        }
        stage('Publish') {
            steps {
                uforgePublishImage account: 'demo-aws', settings: [region: 'eu-west-1'], reuse: true
            }
        }
    }
}
