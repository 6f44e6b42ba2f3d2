<?xml version='1.1' encoding='UTF-8'?>
<io.jenkins.plugins.uforge.execution.ControllerTurns_-Turn-array>
  <io.jenkins.plugins.uforge.execution.ControllerTurns_-Turn plugin="uforge-images@1.0-SNAPSHOT">
    <key>http://127.0.0.1:42581/api template 115</key>
    <holder>072838fb-3a51-4abf-8d95-5406554de930</holder>
    <build>shop#1</build>
  </io.jenkins.plugins.uforge.execution.ControllerTurns_-Turn>
</io.jenkins.plugins.uforge.execution.ControllerTurns_-Turn-array>