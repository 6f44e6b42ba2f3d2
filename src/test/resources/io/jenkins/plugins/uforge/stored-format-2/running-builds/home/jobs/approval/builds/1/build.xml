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
    <io.jenkins.plugins.uforge.record.BuildRecord>
      <items>
        <io.jenkins.plugins.uforge.record.RecordItem>
          <endpoint>
            <server>test</server>
            <url>http://127.0.0.1:42581/api</url>
            <credentialsId>uforge-key</credentialsId>
          </endpoint>
          <kind>TEMPLATE</kind>
          <id>136</id>
          <templateId>136</templateId>
          <name>mail</name>
          <state>SUCCEEDED</state>
          <percent>100</percent>
          <message></message>
          <durationMillis>0</durationMillis>
          <details>
            <entry>
              <string>os</string>
              <string>CentOS 7 x86_64</string>
            </entry>
            <entry>
              <string>resetBy</string>
              <string>approval#1 at 1798890063299</string>
            </entry>
            <entry>
              <string>version</string>
              <string>1.0</string>
            </entry>
          </details>
          <stage></stage>
          <inheritedFrom>0</inheritedFrom>
        </io.jenkins.plugins.uforge.record.RecordItem>
        <io.jenkins.plugins.uforge.record.RecordItem>
          <endpoint reference="../../io.jenkins.plugins.uforge.record.RecordItem/endpoint"/>
          <kind>SOFTWARE</kind>
          <id>139</id>
          <templateId>136</templateId>
          <name>rules</name>
          <state>SUCCEEDED</state>
          <percent>100</percent>
          <message></message>
          <durationMillis>0</durationMillis>
          <details>
            <entry>
              <string>fileCount</string>
              <string>1</string>
            </entry>
            <entry>
              <string>size</string>
              <string>3</string>
            </entry>
            <entry>
              <string>uploadedBytes</string>
              <string>3</string>
            </entry>
            <entry>
              <string>version</string>
              <string>h1-19830cb5cb95</string>
            </entry>
          </details>
          <stage></stage>
          <inheritedFrom>0</inheritedFrom>
        </io.jenkins.plugins.uforge.record.RecordItem>
        <io.jenkins.plugins.uforge.record.RecordItem>
          <endpoint reference="../../io.jenkins.plugins.uforge.record.RecordItem/endpoint"/>
          <kind>IMAGE</kind>
          <id>141</id>
          <templateId>136</templateId>
          <name>OpenStack QCOW2</name>
          <state>SUCCEEDED</state>
          <percent>100</percent>
          <message></message>
          <durationMillis>10000</durationMillis>
          <details>
            <entry>
              <string>fileName</string>
              <string>mail_1.0_openstackqcow2.img</string>
            </entry>
            <entry>
              <string>registeringName</string>
              <string></string>
            </entry>
            <entry>
              <string>reused</string>
              <string>false</string>
            </entry>
            <entry>
              <string>size</string>
              <string>1024</string>
            </entry>
            <entry>
              <string>templateName</string>
              <string>mail</string>
            </entry>
            <entry>
              <string>version</string>
              <string>1.0</string>
            </entry>
          </details>
          <stage></stage>
          <inheritedFrom>0</inheritedFrom>
        </io.jenkins.plugins.uforge.record.RecordItem>
      </items>
      <results>
        <io.jenkins.plugins.uforge.record.StepOutput>
          <endpoint reference="../../../items/io.jenkins.plugins.uforge.record.RecordItem/endpoint"/>
          <position>
            <path/>
          </position>
          <variables>
            <entry>
              <string>UFORGE_APPLIANCE_ID</string>
              <string>136</string>
            </entry>
            <entry>
              <string>UFORGE_TEMPLATE_ID</string>
              <string>136</string>
            </entry>
          </variables>
          <stage></stage>
        </io.jenkins.plugins.uforge.record.StepOutput>
        <io.jenkins.plugins.uforge.record.StepOutput>
          <endpoint reference="../../../items/io.jenkins.plugins.uforge.record.RecordItem/endpoint"/>
          <position>
            <path/>
          </position>
          <variables>
            <entry>
              <string>UFORGE_SOFTWARE_ID</string>
              <string>139</string>
            </entry>
          </variables>
          <stage></stage>
        </io.jenkins.plugins.uforge.record.StepOutput>
        <io.jenkins.plugins.uforge.record.StepOutput>
          <endpoint reference="../../../items/io.jenkins.plugins.uforge.record.RecordItem/endpoint"/>
          <position>
            <path/>
          </position>
          <variables>
            <entry>
              <string>UFORGE_CLOUD_ID</string>
              <string></string>
            </entry>
            <entry>
              <string>UFORGE_IMAGE_ID</string>
              <string>141</string>
            </entry>
            <entry>
              <string>UFORGE_IMAGE_REGISTERING_NAME</string>
              <string></string>
            </entry>
            <entry>
              <string>UFORGE_PUBLISH_ID</string>
              <string></string>
            </entry>
          </variables>
          <stage></stage>
        </io.jenkins.plugins.uforge.record.StepOutput>
      </results>
      <holds>
        <string>http://127.0.0.1:42581/api TEMPLATE 136</string>
        <string>http://127.0.0.1:42581/api SOFTWARE 139</string>
        <string>http://127.0.0.1:42581/api IMAGE 141</string>
      </holds>
    </io.jenkins.plugins.uforge.record.BuildRecord>
    <org.jenkinsci.plugins.workflow.support.steps.input.InputAction plugin="pipeline-input-step@527.vd61b_1d3c5078">
      <ids class="java.util.concurrent.CopyOnWriteArrayList">
        <string>B741fd0f757a1a9eae95a38169b9b8e3</string>
      </ids>
    </org.jenkinsci.plugins.workflow.support.steps.input.InputAction>
  </actions>
  <queueId>8</queueId>
  <timestamp>1798890063299</timestamp>
  <startTime>1798890063301</startTime>
  <duration>0</duration>
  <charset>UTF-8</charset>
  <keepLog>false</keepLog>
  <execution class="org.jenkinsci.plugins.workflow.cps.CpsFlowExecution">
    <result>SUCCESS</result>
    <script>uforgeCreateTemplate name: &apos;mail&apos;, version: &apos;1.0&apos;, os: &apos;CentOS&apos;, osVersion: &apos;7&apos;
uforgeAddPackages packages: &apos;nginx&apos;
node {
    writeFile file: &apos;a.txt&apos;, text: &apos;one&apos;
    uforgeUploadSoftware name: &apos;rules&apos;, files: &apos;a.txt&apos;
}
uforgeGenerateImage format: &apos;OpenStack QCOW2&apos;, reuse: true
input &apos;Publish?&apos;
uforgePublishImage account: &apos;demo-openstack&apos;, settings: [displayName: &apos;mail&apos;, keystoneDomain: &apos;default&apos;, keystoneProject: &apos;web&apos;]
echo &quot;ids: ${env.UFORGE_TEMPLATE_ID} ${env.UFORGE_IMAGE_ID} ${env.UFORGE_CLOUD_ID}&quot;
</script>
    <loadedScripts class="linked-hash-map"/>
    <persistedClean>true</persistedClean>
    <durabilityHint>MAX_SURVIVABILITY</durabilityHint>
    <timings class="map">
      <entry>
        <string>flowNode</string>
        <long>70874285</long>
      </entry>
      <entry>
        <string>classLoad</string>
        <long>314946213</long>
      </entry>
      <entry>
        <string>runQueue</string>
        <long>283366039</long>
      </entry>
      <entry>
        <string>run</string>
        <long>253922913</long>
      </entry>
      <entry>
        <string>parse</string>
        <long>221057711</long>
      </entry>
      <entry>
        <string>saveProgram</string>
        <long>106252455</long>
      </entry>
    </timings>
    <internalCalls class="sorted-set"/>
    <sandbox>true</sandbox>
    <iota>12</iota>
    <head>1:12</head>
    <start>2</start>
    <done>false</done>
    <resumeBlocked>false</resumeBlocked>
  </execution>
  <completed>false</completed>
  <checkouts class="hudson.util.PersistedList"/>
</flow-build>