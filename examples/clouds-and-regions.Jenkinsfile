// One template, one generation for each cloud, and one publication for each region. It holds no executor.
uforgeCreateTemplate name: 'edge', version: '1.0', os: 'CentOS', osVersion: '7'
uforgeAddPackages packages: ['nginx']

parallel(
    aws: {
        uforgeGenerateImage format: 'Amazon AWS', diskSize: '10GB', reuse: true
        parallel(['eu-west-1', 'us-east-1'].collectEntries { region ->
            [(region): {
                def ami = uforgePublishImage account: 'demo-aws', settings: [region: region], reuse: true
                echo "${region} has ${ami.cloudId}"
            }]
        })
    },
    openstack: {
        uforgeGenerateImage format: 'OpenStack QCOW2', reuse: true
        uforgePublishImage account: 'demo-openstack', reuse: true,
            settings: [displayName: 'edge', keystoneDomain: 'default', keystoneProject: 'web']
    })
