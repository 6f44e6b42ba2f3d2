buildPlugin(useContainerAgent: true, configurations: [[platform: 'linux', jdk: 17], [platform: 'linux', jdk: 21]])
