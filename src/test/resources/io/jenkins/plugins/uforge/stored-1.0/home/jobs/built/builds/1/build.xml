<?xml version='1.1' encoding='UTF-8'?>
<flow-build plugin="workflow-job@1540.v295eccc9778f">
  <actions>
    <org.jenkinsci.plugins.workflow.libs.LibrariesAction plugin="pipeline-groovy-lib@752.vdddedf804e72">
      <libraries/>
    </org.jenkinsci.plugins.workflow.libs.LibrariesAction>
    <com.cloudbees.plugins.credentials.builds.CredentialsParameterBinder plugin="credentials@1415.v831096eb_5534">
      <boundCredentials class="concurrent-hash-map"/>
    </com.cloudbees.plugins.credentials.builds.CredentialsParameterBinder>
    <io.jenkins.plugins.uforge.record.BuildRecord>
      <items>
        <io.jenkins.plugins.uforge.record.Made>
          <endpoint>
            <server>test</server>
            <url>http://127.0.0.1:44789/api</url>
            <credentialsId>uforge-key</credentialsId>
          </endpoint>
          <kind>TEMPLATE</kind>
          <id>115</id>
          <templateId>115</templateId>
          <name>shop</name>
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
              <string>built#1 at 1797869924001</string>
            </entry>
            <entry>
              <string>version</string>
              <string>1.0</string>
            </entry>
          </details>
        </io.jenkins.plugins.uforge.record.Made>
        <io.jenkins.plugins.uforge.record.Made>
          <endpoint reference="../../io.jenkins.plugins.uforge.record.Made/endpoint"/>
          <kind>SOFTWARE</kind>
          <id>118</id>
          <templateId>115</templateId>
          <name>site</name>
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
              <string>1</string>
            </entry>
            <entry>
              <string>uploadedBytes</string>
              <string>1</string>
            </entry>
            <entry>
              <string>version</string>
              <string>h1-8e3cbdaa735a</string>
            </entry>
          </details>
        </io.jenkins.plugins.uforge.record.Made>
        <io.jenkins.plugins.uforge.record.Made>
          <endpoint reference="../../io.jenkins.plugins.uforge.record.Made/endpoint"/>
          <kind>DRY_RUN</kind>
          <id>120</id>
          <templateId>115</templateId>
          <name>VirtualBox</name>
          <state>SUCCEEDED</state>
          <percent>100</percent>
          <message></message>
          <durationMillis>59262</durationMillis>
          <details/>
        </io.jenkins.plugins.uforge.record.Made>
        <io.jenkins.plugins.uforge.record.Made>
          <endpoint reference="../../io.jenkins.plugins.uforge.record.Made/endpoint"/>
          <kind>IMAGE</kind>
          <id>121</id>
          <templateId>115</templateId>
          <name>OpenStack QCOW2</name>
          <state>SUCCEEDED</state>
          <percent>100</percent>
          <message></message>
          <durationMillis>59538</durationMillis>
          <details>
            <entry>
              <string>fileName</string>
              <string>shop_1.0_openstackqcow2.img</string>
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
              <string>262144</string>
            </entry>
          </details>
        </io.jenkins.plugins.uforge.record.Made>
        <io.jenkins.plugins.uforge.record.Made>
          <endpoint reference="../../io.jenkins.plugins.uforge.record.Made/endpoint"/>
          <kind>PUBLICATION</kind>
          <id>122</id>
          <templateId>115</templateId>
          <name>demo-openstack</name>
          <state>SUCCEEDED</state>
          <percent>100</percent>
          <message></message>
          <durationMillis>60983</durationMillis>
          <details>
            <entry>
              <string>cloudId</string>
              <string>46a31ed6-383b-3bd8-aaea-9cd1922017cf</string>
            </entry>
            <entry>
              <string>imageId</string>
              <string>121</string>
            </entry>
            <entry>
              <string>platform</string>
              <string>OpenStack</string>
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
        <io.jenkins.plugins.uforge.record.Result>
          <endpoint reference="../../../items/io.jenkins.plugins.uforge.record.Made/endpoint"/>
          <position>
            <path/>
          </position>
          <variables>
            <entry>
              <string>UFORGE_SOFTWARE_ID</string>
              <string>118</string>
            </entry>
          </variables>
        </io.jenkins.plugins.uforge.record.Result>
        <io.jenkins.plugins.uforge.record.Result>
          <endpoint reference="../../../items/io.jenkins.plugins.uforge.record.Made/endpoint"/>
          <position>
            <path>
              <string>10</string>
              <string>12</string>
            </path>
          </position>
          <variables>
            <entry>
              <string>UFORGE_CLOUD_ID</string>
              <string></string>
            </entry>
            <entry>
              <string>UFORGE_IMAGE_ID</string>
              <string>121</string>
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
        </io.jenkins.plugins.uforge.record.Result>
        <io.jenkins.plugins.uforge.record.Result>
          <endpoint reference="../../../items/io.jenkins.plugins.uforge.record.Made/endpoint"/>
          <position>
            <path>
              <string>10</string>
              <string>12</string>
            </path>
          </position>
          <variables>
            <entry>
              <string>UFORGE_CLOUD_ID</string>
              <string>46a31ed6-383b-3bd8-aaea-9cd1922017cf</string>
            </entry>
            <entry>
              <string>UFORGE_PUBLISH_ID</string>
              <string>122</string>
            </entry>
          </variables>
        </io.jenkins.plugins.uforge.record.Result>
      </results>
    </io.jenkins.plugins.uforge.record.BuildRecord>
  </actions>
  <queueId>1</queueId>
  <timestamp>1797869924001</timestamp>
  <startTime>1797869924017</startTime>
  <result>SUCCESS</result>
  <duration>3176</duration>
  <charset>UTF-8</charset>
  <keepLog>false</keepLog>
  <execution class="org.jenkinsci.plugins.workflow.cps.CpsFlowExecution">
    <result>SUCCESS</result>
    <script>uforgeCreateTemplate name: &apos;shop&apos;, version: &apos;1.0&apos;, os: &apos;CentOS&apos;, osVersion: &apos;7&apos;
node { writeFile file: &apos;a.txt&apos;, text: &apos;a&apos;; uforgeUploadSoftware name: &apos;site&apos;, files: &apos;a.txt&apos; }
parallel(a: {uforgeGenerateImage format: &apos;OpenStack QCOW2&apos;, diskSize: &apos;8GB&apos;
uforgePublishImage account: &apos;demo-openstack&apos;, settings: [displayName: &apos;shop&apos;, keystoneDomain: &apos;default&apos;, keystoneProject: &apos;web&apos;]
}, b: { uforgeGenerateImage format: &apos;VirtualBox&apos;, dryRun: true })</script>
    <loadedScripts class="linked-hash-map"/>
    <durabilityHint>MAX_SURVIVABILITY</durabilityHint>
    <timings class="map">
      <entry>
        <string>flowNode</string>
        <long>143113299</long>
      </entry>
      <entry>
        <string>classLoad</string>
        <long>232501783</long>
      </entry>
      <entry>
        <string>runQueue</string>
        <long>1131974377</long>
      </entry>
      <entry>
        <string>run</string>
        <long>842344147</long>
      </entry>
      <entry>
        <string>parse</string>
        <long>299697447</long>
      </entry>
      <entry>
        <string>saveProgram</string>
        <long>316370166</long>
      </entry>
    </timings>
    <internalCalls class="sorted-set"/>
    <sandbox>true</sandbox>
    <iota>20</iota>
    <head>1:20</head>
    <done>true</done>
    <resumeBlocked>false</resumeBlocked>
    <storageDir>workflow-completed</storageDir>
  </execution>
  <completed>true</completed>
  <checkouts class="hudson.util.PersistedList"/>
</flow-build>