<?xml version='1.1' encoding='UTF-8'?>
<flow-build plugin="workflow-job@1540.v295eccc9778f">
  <actions>
    <hudson.model.ParametersAction>
      <safeParameters class="sorted-set"/>
      <parameters/>
      <parameterDefinitionNames class="empty-list"/>
    </hudson.model.ParametersAction>
    <org.jenkinsci.plugins.workflow.libs.LibrariesAction plugin="pipeline-groovy-lib@752.vdddedf804e72">
      <libraries/>
    </org.jenkinsci.plugins.workflow.libs.LibrariesAction>
    <com.cloudbees.plugins.credentials.builds.CredentialsParameterBinder plugin="credentials@1415.v831096eb_5534">
      <boundCredentials class="concurrent-hash-map"/>
    </com.cloudbees.plugins.credentials.builds.CredentialsParameterBinder>
  </actions>
  <queueId>12</queueId>
  <timestamp>1798890066439</timestamp>
  <startTime>1798890066442</startTime>
  <duration>0</duration>
  <charset>UTF-8</charset>
  <keepLog>false</keepLog>
  <execution class="org.jenkinsci.plugins.workflow.cps.CpsFlowExecution">
    <result>SUCCESS</result>
    <script>uforgeCreateTemplate name: &apos;docs&apos;, version: &apos;1.0&apos;, os: &apos;CentOS&apos;, osVersion: &apos;7&apos;
uforgeAddPackages packages: &apos;git&apos;
uforgeGenerateImage format: &apos;OpenStack QCOW2&apos;, reuse: true
echo &quot;ids: ${env.UFORGE_TEMPLATE_ID} ${env.UFORGE_IMAGE_ID} ${env.UFORGE_CLOUD_ID}&quot;
</script>
    <loadedScripts class="linked-hash-map"/>
    <persistedClean>true</persistedClean>
    <durabilityHint>MAX_SURVIVABILITY</durabilityHint>
    <timings class="map">
      <entry>
        <string>flowNode</string>
        <long>12522268</long>
      </entry>
      <entry>
        <string>classLoad</string>
        <long>14271111</long>
      </entry>
      <entry>
        <string>runQueue</string>
        <long>18447714</long>
      </entry>
      <entry>
        <string>run</string>
        <long>23962249</long>
      </entry>
      <entry>
        <string>parse</string>
        <long>31769695</long>
      </entry>
      <entry>
        <string>saveProgram</string>
        <long>10348646</long>
      </entry>
    </timings>
    <internalCalls class="sorted-set"/>
    <sandbox>true</sandbox>
    <iota>3</iota>
    <head>1:3</head>
    <start>2</start>
    <done>false</done>
    <resumeBlocked>false</resumeBlocked>
  </execution>
  <completed>false</completed>
  <checkouts class="hudson.util.PersistedList"/>
</flow-build>