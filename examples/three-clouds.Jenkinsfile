// One template, generated and published for three clouds at once. It holds no executor.
pipeline {
    agent none
    stages {
        stage('Template') {
            steps {
                uforgeCreateTemplate name: 'storefront', version: '1.0', os: 'CentOS', osVersion: 7
                uforgeAddPackages packages: ['nginx']
            }
        }
        stage('Images') {
            // Each branch publishes the image that it generated, and sees only its own variables.
            parallel {
                stage('AWS') {
                    steps {
                        uforgeGenerateImage format: 'Amazon AWS', diskSize: '10GB', reuse: true
                        uforgePublishImage account: 'demo-aws', settings: [region: 'eu-west-1']
                        echo "AWS: ${env.UFORGE_CLOUD_ID} is ready"
                    }
                }
                stage('Azure') {
                    steps {
                        uforgeGenerateImage format: 'Microsoft Azure', diskSize: '30GB', reuse: true
                        uforgePublishImage account: 'demo-azure', settings: [
                            storageAccount: 'images', container: 'shop', blob: "shop-${BUILD_NUMBER}", displayName: 'shop']
                        echo "Azure: ${env.UFORGE_CLOUD_ID} is ready"
                    }
                }
                stage('Docker') {
                    steps {
                        uforgeGenerateImage format: 'Docker', entrypoint: '/usr/sbin/nginx', reuse: true
                        uforgePublishImage account: 'demo-docker', settings: [
                            namespace: 'acme', repositoryName: 'shop', tagName: "${BUILD_NUMBER}"]
                        echo "Docker: ${env.UFORGE_CLOUD_ID} is ready"
                    }
                }
            }
        }
    }
}
