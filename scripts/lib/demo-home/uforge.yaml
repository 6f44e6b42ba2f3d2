credentials:
  system:
    domainCredentials:
      - credentials:
          - uforgeApiKey:
              scope: GLOBAL
              id: uforge-key
              login: ${UFORGE_LOGIN}
              publicKey: ${UFORGE_PUBLIC_KEY}
              secretKey: ${UFORGE_SECRET_KEY}
unclassified:
  uforgeImages:
    servers:
      - name: simulator
        url: ${UFORGE_URL}
        credentialsId: uforge-key
