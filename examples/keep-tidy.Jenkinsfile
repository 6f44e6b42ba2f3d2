// One version, built after every change. Only its three newest images and the software in use stay on the server.
node {
    uforgeCreateTemplate name: 'wiki', version: '1.0', os: 'Ubuntu', osVersion: '18.04'
    uforgeUploadSoftware name: 'wiki', files: 'site/**'
}
uforgeGenerateImage format: 'VirtualBox', memory: '2GB', reuse: true
uforgeCleanup name: 'wiki', keepImages: 3
