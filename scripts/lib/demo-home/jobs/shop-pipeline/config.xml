<?xml version="1.1" encoding="UTF-8"?>
<flow-definition>
  <description>Build it twice, and the second build's page shows what changed.</description>
  <definition class="org.jenkinsci.plugins.workflow.cps.CpsFlowDefinition">
    <sandbox>true</sandbox>
    <script>pipeline {
    agent any
    stages {
        stage('Image') {
            steps {
                writeFile file: 'site/index.html', text: "Shop, build ${BUILD_NUMBER}"
                uforgeCreateTemplate name: 'shop', version: '1.0', os: 'CentOS', osVersion: '7'
                uforgeAddPackages packages: BUILD_NUMBER == '1' ? ['nginx', 'git'] : ['nginx', 'gcc-c++']
                uforgeUploadSoftware name: 'shop', files: 'site/**'
                uforgeGenerateImage format: 'OpenStack QCOW2', diskSize: '8GB'
                uforgePublishImage account: 'demo-openstack',
                    settings: [displayName: 'shop', keystoneDomain: 'default', keystoneProject: 'web']
                echo "Image ${env.UFORGE_IMAGE_ID} is ${env.UFORGE_CLOUD_ID}"
            }
        }
    }
}</script>
  </definition>
</flow-definition>
