render-too-large = The page would be { $width } by { $height } dots, and the limit is { $limit } million dots. Choose a lower resolution, or export a PDF.
