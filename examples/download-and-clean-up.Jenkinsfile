// A template version for each build, of which the newest two are kept. Only the download holds an executor.
uforgeCreateTemplate name: 'desktop', version: "1.${BUILD_NUMBER}", os: 'Ubuntu', osVersion: '18.04'
uforgeAddPackages packages: 'git'
uforgeGenerateImage format: 'VirtualBox', memory: '2GB'

node {
    def image = uforgeDownloadImage path: 'images/'
    echo "${image.path} has the SHA-256 ${image.sha256}"
}

uforgeCleanup name: 'desktop', keep: 2
