// For a multibranch project. Every branch and pull request builds an image, and only main publishes.
// Builds may overlap, and a merged change reuses the image of its pull request.
pipeline {
    agent none
    stages {
        stage('Template') {
            agent any
            steps {
                uforgeCreateTemplate name: 'blog', version: '1.0', os: 'Debian', osVersion: '9'
                uforgeAddPackages packages: ['nginx']
                uforgeUploadSoftware name: 'blog', files: 'site/**', destination: '/var/www/blog'
            }
        }
        stage('Image') {
            steps {
                uforgeGenerateImage format: 'Amazon AWS', diskSize: '10GB', reuse: true
            }
        }
        stage('Publish') {
            when { branch 'main' }
            steps {
                uforgePublishImage account: 'demo-aws', settings: [region: 'eu-west-1'], reuse: true
            }
        }
    }
}
