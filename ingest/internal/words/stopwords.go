package words

// The stop words are function words only: articles, pronouns, auxiliaries, prepositions, conjunctions
// and the commonest adverbs. A store keeps its own copy, so a change here reaches new stores alone.
const (
	englishStopWords = `an the this that these those each every some any all both few more most other such no nor not
		me my myself we us our ours ourselves you your yours yourself yourselves he him his himself she her hers
		herself it its itself they them their theirs themselves who whom whose which what when where why how
		am is are was were be been being have has had having do does did doing can cannot could shall should will
		would might must i'm i've i'd i'll we're we've we'd we'll you're you've you'd you'll he's he'd he'll she's
		she'd she'll it's they're they've they'd they'll that's there's here's what's who's let's isn't aren't
		wasn't weren't hasn't haven't hadn't don't doesn't didn't can't couldn't shouldn't won't wouldn't mustn't
		about above after against among at before below between by down during for from in into of off on onto out
		over through to under until up upon via with within without and as because but if or so than then though
		although whether while again also further here there just now once only own same too very`
	dutchStopWords = `de het een dit dat deze die ik jij je hij zij ze wij we jullie mijn zijn haar ons onze hun wie wat
		is was waren ben bent heeft hebben had wordt worden werd kan zal aan bij door in met na naar om onder op over
		te tot tussen uit van voor en of maar als dan omdat niet geen ook nog er`
	frenchStopWords = `le la les un une des du de au aux ce cet cette ces je tu il elle on nous vous ils elles se lui
		mon ma mes son sa ses notre nos votre vos leur leurs qui que quoi dont où est sont était être ont avoir
		avec chez dans en entre par pour sans sous sur vers et ou mais donc car ni si comme ne pas plus d'un d'une`
	germanStopWords = `der die das des dem den ein eine einer eines einem einen dieser diese dieses ich du er sie es wir
		ihr sich mein sein seine ihre unser wer was wie wo ist sind war waren hat haben wird werden wurde kann
		an am auf aus bei beim durch für gegen im in mit nach ohne über um unter vom von vor zu zum zur zwischen
		und oder aber als dass wenn weil nicht kein keine auch noch nur so`
	italianStopWords = `il lo la gli le un uno una questo questa quello io tu lui lei noi voi loro si suo sua che chi cui
		sono era essere ha hanno di del dello della dei degli delle al allo alla ai agli alle da dal dalla in nel
		nella nei nelle con su sul sulla per tra fra ed ma se come non più anche`
	portugueseStopWords = `os as um uma uns umas este esta esse essa isso eu tu ele ela nós elas se seu sua que quem
		são foi ser tem há de do da dos das em no na nos nas ao aos às por pelo pela para com sem sobre entre
		ou mas como quando não mais também eles` //nolint:misspell // Portuguese
	spanishStopWords = `el la los las lo un una unos unas este esta estos estas ese esa yo tú él ella nosotros ellos se
		le les mi su sus que qué quien es son fue ser está ha han hay de del al en con sin por para sobre entre
		desde hasta pero si como cuando no más también`
)
