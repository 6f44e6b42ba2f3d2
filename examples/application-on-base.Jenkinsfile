// The job 'portal' adds an application to the platform, with the package versions that the platform was tested with.
node {
    uforgeCreateTemplate name: 'portal', version: '1.0', base: 'platform', baseVersion: '1.0'
    uforgeAddPackages packages: ['nginx']
    uforgeUploadSoftware name: 'portal', files: 'site/**', destination: '/var/www/portal'
}
uforgeGenerateImage format: 'Amazon AWS', diskSize: '10GB', reuse: true
uforgePublishImage account: 'demo-aws', settings: [region: 'eu-west-1'], reuse: true
