<?xml version='1.1' encoding='UTF-8'?>
<io.jenkins.plugins.uforge.execution.ControllerLocks_-Lock-array>
  <io.jenkins.plugins.uforge.execution.ControllerLocks_-Lock>
    <key>https://lab.example.com/api template 115</key>
    <holder>the-holder</holder>
    <build>built#2</build>
    <step>3</step>
  </io.jenkins.plugins.uforge.execution.ControllerLocks_-Lock>
</io.jenkins.plugins.uforge.execution.ControllerLocks_-Lock-array>