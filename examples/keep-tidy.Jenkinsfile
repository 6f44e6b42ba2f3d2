// One version, built after every change. Only its three newest images stay, with their templates and software.
node {
    uforgeCreateTemplate name: 'wiki', version: '1.0', os: 'Ubuntu', osVersion: '18.04'
    uforgeUploadSoftware name: 'wiki', files: 'site/**'
}
uforgeGenerateImage format: 'VirtualBox', memory: '2GB', reuse: true
uforgeCleanup name: 'wiki', keepImages: 3
