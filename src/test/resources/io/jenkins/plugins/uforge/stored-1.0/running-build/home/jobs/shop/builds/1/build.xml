<?xml version='1.1' encoding='UTF-8'?>
<flow-build plugin="workflow-job@1540.v295eccc9778f">
  <actions>
    <org.jenkinsci.plugins.workflow.libs.LibrariesAction plugin="pipeline-groovy-lib@752.vdddedf804e72">
      <libraries/>
    </org.jenkinsci.plugins.workflow.libs.LibrariesAction>
    <com.cloudbees.plugins.credentials.builds.CredentialsParameterBinder plugin="credentials@1415.v831096eb_5534">
      <boundCredentials class="concurrent-hash-map"/>
    </com.cloudbees.plugins.credentials.builds.CredentialsParameterBinder>
    <io.jenkins.plugins.uforge.record.BuildRecord plugin="uforge-images@1.0-SNAPSHOT">
      <items>
        <io.jenkins.plugins.uforge.record.Made>
          <endpoint>
            <server>lab</server>
            <url>http://127.0.0.1:42581/api</url>
            <credentialsId>uforge-key</credentialsId>
          </endpoint>
          <kind>TEMPLATE</kind>
          <id>115</id>
          <templateId>115</templateId>
          <name>shop</name>
          <state>SUCCEEDED</state>
          <percent>100</percent>
          <message></message>
          <durationMillis>7108</durationMillis>
          <details>
            <entry>
              <string>os</string>
              <string>CentOS 7 x86_64</string>
            </entry>
            <entry>
              <string>resetBy</string>
              <string>shop#1 at 1798052151226</string>
            </entry>
            <entry>
              <string>version</string>
              <string>1.0</string>
            </entry>
          </details>
        </io.jenkins.plugins.uforge.record.Made>
      </items>
      <results>
        <io.jenkins.plugins.uforge.record.Result>
          <endpoint reference="../../../items/io.jenkins.plugins.uforge.record.Made/endpoint"/>
          <position>
            <path/>
          </position>
          <variables>
            <entry>
              <string>UFORGE_APPLIANCE_ID</string>
              <string>115</string>
            </entry>
            <entry>
              <string>UFORGE_TEMPLATE_ID</string>
              <string>115</string>
            </entry>
          </variables>
        </io.jenkins.plugins.uforge.record.Result>
      </results>
    </io.jenkins.plugins.uforge.record.BuildRecord>
  </actions>
  <queueId>10</queueId>
  <timestamp>1798052151226</timestamp>
  <startTime>1798052151253</startTime>
  <duration>0</duration>
  <charset>UTF-8</charset>
  <keepLog>false</keepLog>
  <execution class="org.jenkinsci.plugins.workflow.cps.CpsFlowExecution">
    <result>SUCCESS</result>
    <script>uforgeCreateTemplate name: &apos;shop&apos;, version: &apos;1.0&apos;, os: &apos;CentOS&apos;, osVersion: &apos;7&apos;
parallel(cloud: {
uforgeGenerateImage format: &apos;OpenStack QCOW2&apos;, diskSize: &apos;8GB&apos;
uforgePublishImage account: &apos;demo-openstack&apos;, settings: [displayName: &apos;shop&apos;, keystoneDomain: &apos;default&apos;, keystoneProject: &apos;web&apos;]
echo &quot;ids: ${env.UFORGE_TEMPLATE_ID} ${env.UFORGE_IMAGE_ID} ${env.UFORGE_CLOUD_ID}&quot;
})</script>
    <loadedScripts class="linked-hash-map"/>
    <persistedClean>true</persistedClean>
    <durabilityHint>MAX_SURVIVABILITY</durabilityHint>
    <timings class="map">
      <entry>
        <string>flowNode</string>
        <long>437653271</long>
      </entry>
      <entry>
        <string>classLoad</string>
        <long>157667197</long>
      </entry>
      <entry>
        <string>runQueue</string>
        <long>4147211051</long>
      </entry>
      <entry>
        <string>run</string>
        <long>2931773094</long>
      </entry>
      <entry>
        <string>parse</string>
        <long>199905140</long>
      </entry>
      <entry>
        <string>saveProgram</string>
        <long>1645120863</long>
      </entry>
    </timings>
    <internalCalls class="sorted-set"/>
    <sandbox>true</sandbox>
    <iota>6</iota>
    <head>1:6</head>
    <start>2</start>
    <done>false</done>
    <resumeBlocked>false</resumeBlocked>
  </execution>
  <completed>false</completed>
  <checkouts class="hudson.util.PersistedList"/>
</flow-build>