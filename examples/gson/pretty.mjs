// Calls a real library, Gson, which repairs and formats some sloppy JSON.
//
//   node examples/gson/pretty.mjs [gson.jar]
//
// The default is the jar of Debian's libgoogle-gson-java.
import { createVM, JavaError } from 'mini-jvm';

const vm = await createVM();
const library = await vm.createLoader({ source: process.argv[2] ?? '/usr/share/java/gson.jar' });
const JsonParser = await library.loadClass('com.google.gson.JsonParser');
const builder = await (await library.loadClass('com.google.gson.GsonBuilder')).construct();
const gson = await (await builder.call('setPrettyPrinting')).call('create');

const tree = await JsonParser.callStatic('parseString', "{name: 'mini-jvm', /* unquoted */ tags: [java, node]}");
await tree.call('addProperty', 'exact', 2n ** 62n + 1n);
console.log(await gson.call('toJson', tree));

try {
  await JsonParser.callStatic('parseString', '[1, 2');
} catch (error) {
  if (!(error instanceof JavaError)) throw error;
  console.log(`${error.throwable.className}, caused by ${error.cause.message}`);
}
await vm.dispose();
