import { createVM } from 'mini-jvm';

const [disposed, left] = await Promise.all([createVM(), createVM()]);
// A Timer's thread is no daemon.
await (await disposed.loadClass('java.util.Timer')).construct();
await disposed.dispose();
// A Cleaner's daemon thread waits with a time limit, again and again.
await (await left.loadClass('java.lang.ref.Cleaner')).callStatic('create');
await (await left.loadClass('java.lang.Thread')).callStatic('sleep', 50);
console.log(JSON.stringify({ slept: true }));
