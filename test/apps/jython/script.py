import json, os, re, subprocess, threading, zlib
from java.util import ArrayList, Collections, Comparator

class ByLength(Comparator):
    def compare(self, a, b):
        return len(a) - len(b)

words = ArrayList(re.findall(r'\w+', 'the quick brown fox jumps over a dog'))
Collections.sort(words, ByLength())
print words, 2 ** 100, sum(x * x for x in xrange(20000))

results = {}
threads = [threading.Thread(target=lambda n=n: results.update({n: n ** 3})) for n in range(4)]
for thread in threads: thread.start()
for thread in threads: thread.join()
with open('data.json', 'w') as out:
    json.dump(results, out, sort_keys=True)
print os.stat('data.json').st_size, zlib.crc32(zlib.compress(open('data.json').read()))
print subprocess.check_output(['cat', 'data.json'])
