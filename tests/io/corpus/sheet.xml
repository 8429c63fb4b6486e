<x:si><x:r><x:t>na</x:t></x:r><x:r><x:t>me</x:t></x:r><x:rPh><x:t>?</x:t></x:rPh></x:si>
<x:row r="2"><x:c r="B2" t="s"><x:v>0</x:v></x:c><x:c><x:v>1.5</x:v></x:c><x:c><x:f>1+1</x:f><x:v>2</x:v></x:c></x:row><x:row/>
