# Builds a jar with Maven, offline, from Debian's repository: class realms, Guice and javac in one process.
cp -rs /usr/share/maven-repo repository 2>/dev/null
$JVM -cp /usr/share/maven/boot/plexus-classworlds-2.x.jar -Dclassworlds.conf=/usr/share/maven/bin/m2.conf -Dmaven.home=/usr/share/maven \
  -Dmaven.multiModuleProjectDirectory=. org.codehaus.plexus.classworlds.launcher.Launcher -B -o -Dmaven.repo.local=repository \
  compiler:compile jar:jar | grep -vE 'Total time|Finished at'
$JVM -cp target/demo-1.jar Demo
cksum target/demo-1.jar
