# Runs Clojure, which compiles every form to a class: protocols, macros, STM, agents and futures.
$JVM -cp /usr/share/java/clojure.jar clojure.main script.clj
