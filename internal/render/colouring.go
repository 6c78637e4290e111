package render

// palette holds colours that stay apart from each other on both light and dark pages.
var palette = [...]string{"#3b7ddd", "#ee7f22", "#1fa77a", "#db4a6b", "#9463d6", "#c7a408", "#22aecb"}
